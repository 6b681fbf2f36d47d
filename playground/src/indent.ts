// Where a new line of L3 starts: selfhost/tools/indent.l3's rules, which a test holds this file to.
// The editor cannot ask the compiler, since Enter must act at once, and before that has loaded.

interface OpenList {
  column: number;
  /** Of its elements so far. */
  count: number;
  /** The first one's text, unless it is a list or a string. */
  head?: string;
  /** The column for a further element, if the form is not special. */
  guide: number;
}

const OPERANDS_BEFORE_BODY = new Map<string | undefined, number>([
  ["begin", 0],
  ["rec", 2],
  ..."def defrec defrecord fun let let* letrec match when unless"
    .split(" ")
    .map((name): [string, number] => [name, 1]),
]);

const NAME = String.raw`[\w!$%&*+\-./:<=>?^|~\p{L}\p{M}]`;
const WORD = String.raw`(?:#|${NAME})${NAME}*(?:@\d${NAME}*)?`;
/** A comment, a string, a character, a name or a number, or else any one character. */
const TOKEN = new RegExp(`;.*|"[^"]*"?|'.'|${WORD}|.`, "gsu");
const WIDE = /[\p{EPres}\p{sc=Han}\p{sc=Hang}\u3000-\u30FF\uFF01-\uFF60]/u;

function columnAfter(text: string, column: number): number {
  for (const char of text) {
    if (char === "\t") column += 8 - (column % 8);
    else if (!/[\p{Mn}\u200D]/u.test(char)) column += WIDE.test(char) ? 2 : 1;
  }
  return column;
}

function addElement(list: OpenList, token: string, column: number, startsLine: boolean): void {
  const text = /^[("]/.test(token) ? undefined : token;
  if (list.count === 0 || startsLine || (list.count === 1 && list.head)) list.guide = column;
  if (list.count === 0) list.head = text;
  // The head of (@+ a b) is two tokens.
  if (list.count === 1 && list.head === "@" && text) list.head += text;
  else list.count++;
}

function readLine(line: string, lists: OpenList[]): void {
  let [column, startsLine] = [0, true];
  for (const [token] of line.matchAll(TOKEN)) {
    const innermost = lists.at(-1);
    if (token === ")") lists.pop();
    // No further line could mend a string that is not closed.
    else if (/^"[^"]*$/.test(token)) lists.length = 0;
    else if (innermost && !/^[ \t;]/.test(token)) addElement(innermost, token, column, startsLine);
    if (token === "(") lists.push({ column, count: 0, guide: column + 1 });
    startsLine &&= /^[ \t]/.test(token);
    column = columnAfter(token, column);
  }
}

/** The column for a line of code that follows these lines. */
export function indentationAfter(lines: Iterable<string>): number {
  const lists: OpenList[] = [];
  for (const line of lines) readLine(line, lists);
  const innermost = lists.at(-1);
  if (!innermost) return 0;
  const { column, count, head, guide } = innermost;
  const leading = OPERANDS_BEFORE_BODY.get(head);
  if (leading === undefined) return guide;
  if (count - 1 === leading || head?.startsWith("def")) return column + 2;
  return count - 1 < leading ? column + 4 : guide;
}
