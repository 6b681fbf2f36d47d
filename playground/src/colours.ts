// Colouring for CodeMirror, from the table that the VS Code extension has too.

import { StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import { rules, type Kind, type Language } from "../../editors/lexicon";

const tags: Partial<Record<Kind, string>> = { constant: "atom", primitive: "macroName" };

interface State {
  commentDepth: number;
}

export function colours(language: Language): Extension {
  const patterns = rules(language).map(
    ([kind, source]) => [kind, new RegExp(source, "y")] as const,
  );
  const block = language.blockComment;

  function token(stream: StringStream, state: State): string | null {
    if (block && (state.commentDepth === 0 || block.nests) && stream.match(block.open)) {
      state.commentDepth++;
      return "comment";
    }
    if (block && state.commentDepth > 0) {
      if (stream.match(block.close)) state.commentDepth--;
      else stream.next();
      return "comment";
    }
    for (const [kind, pattern] of patterns) {
      pattern.lastIndex = stream.pos;
      if (pattern.test(stream.string)) {
        stream.pos = pattern.lastIndex;
        return tags[kind] ?? kind;
      }
    }
    stream.next();
    return null;
  }

  const commentTokens = { line: language.lineComment, block };
  return [
    StreamLanguage.define<State>({
      token,
      startState: () => ({ commentDepth: 0 }),
      languageData: { commentTokens },
    }),
    syntaxHighlighting(classHighlighter),
  ];
}
