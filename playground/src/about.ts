// What the page says of each language, and the program that a new one starts from.

import { languages, type Language } from "../../editors/lexicon";
import type { Contents, SourceFile } from "./links";
import { link, make } from "./page";
import { programOf } from "./program";

interface About {
  /** Continues a sentence that starts with the language's name. */
  summary: string;
  page: string;
  starter: string;
}

const ABOUT: Record<string, About> = {
  l3: {
    summary: "is a small Lisp from EPFL's compiler course. The compiler here is written in it.",
    page: "manual/language.html",
    starter: '(print "Hello")\n',
  },
  slang: {
    summary: "is a typed functional language in the style of ML, from a course at Cambridge.",
    page: "manual/languages/slang.html",
    starter: "let square(n : int) : int = n * n in square 7\n",
  },
  hm: {
    summary: "is a lazy, untyped lambda calculus with data types, from a course at Utrecht.",
    page: "manual/languages/hm.html",
    starter: "data List = Nil | Cons(2)\n\nCons 1 Nil\n",
  },
  minischeme: {
    summary: "is a small Scheme with integers, vectors and closures, from a course at EPFL.",
    page: "manual/languages/minischeme.html",
    starter: "(print-int (* 6 7))\n",
  },
  l98: {
    summary: "is a typed imperative language in the style of Pascal, with nested routines.",
    page: "manual/languages/l98.html",
    starter: "let proc show(val n : int) = printint(n) in show(42) end\n",
  },
};

export const WELCOME = programOf("Welcome", [
  {
    name: "main.l3",
    text: `;; Press Run. Under Stages, point at a line
;; here to see the code that it becomes.

(defrec fib
  (fun (n)
    (if (< n 2)
        n
        (+ (fib (- n 1))
           (fib (- n 2))))))

(print (list-map fib (list-range 0 20)))
`,
  },
]);

/** HM has no comments, so its examples cannot say this themselves. */
const HM_EXAMPLES: Record<string, string> = {
  "hamming.lam": "The 200th number with no prime factor above 5, from a stream defined by itself",
  "primes.lam": "The first eight primes, sieved from an endless list",
};

/** The first sentence of an example's first comment. */
export function summaryOf({ name, text }: SourceFile): string {
  return HM_EXAMPLES[name] ?? /^(?:;+|\(\*|\/\*) *(.*?)(?:[.:]\s|$)/m.exec(text)?.[1] ?? "";
}

const about = ({ id }: Language) => ABOUT[id] as About;

export const manualPageOf = (language: Language) => about(language).page;

export function starterOf(language: Language): Contents {
  const name = `main${language.extensions[0] ?? ""}`;
  return programOf("Untitled", [{ name, text: about(language).starter }]);
}

/** An item for each language, with whatever `control` gives in front of its description. */
export function languageItems(control?: (language: Language) => Node): HTMLElement[] {
  return languages.map((language) => {
    const { summary, page } = about(language);
    const description = make("span", "", link(language.name, page), ` ${summary}`);
    return make("li", "", ...(control ? [control(language)] : []), description);
  });
}
