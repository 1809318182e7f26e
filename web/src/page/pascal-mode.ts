// Colours for Concurrent and Sequential Pascal. Errors come from the compiler, not from here.
import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";

const words = (list: string) => new Set(list.split(" "));

const KEYWORDS = words(
  "and array begin case const cycle div do downto else end for forward function if in mod not of " +
    "or procedure program record repeat set then to type univ until var while with",
);
const CONCURRENCY = words("class continue delay entry init io monitor process queue wait");
const STANDARD = words("boolean char false integer nil real true");
const COMMENT_ENDS: Record<string, string> = { '"': '"', "{": "}", "(*": "*)" };

interface State {
  /** Of the comment that is open, or "". */
  closer: string;
}

function comment(stream: StringStream, state: State): string {
  if (stream.skipTo(state.closer)) {
    stream.match(state.closer);
    state.closer = "";
  } else {
    stream.skipToEnd();
  }
  return "comment";
}

function token(stream: StringStream, state: State): string | null {
  if (state.closer) return comment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^\{\$[^}]*\}/)) return "meta";
  if (stream.match(/^("|\{|\(\*)/)) {
    state.closer = COMMENT_ENDS[stream.current()] ?? "";
    return comment(stream, state);
  }
  if (stream.match(/^'[^']*'?/)) return "string";
  if (stream.match(/^\d+(\.\d+)?(e[+-]?\d+)?/i)) return "number";
  if (stream.match(/^[a-z_]\w*/i)) {
    const word = stream.current().toLowerCase();
    if (KEYWORDS.has(word)) return "keyword";
    return CONCURRENCY.has(word) ? "controlKeyword" : STANDARD.has(word) ? "atom" : null;
  }
  stream.next();
  return null;
}

export const pascalMode = [
  StreamLanguage.define<State>({
    startState: () => ({ closer: "" }),
    token,
    languageData: { commentTokens: { block: { open: "{", close: "}" } } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "pascal-keyword" },
      { tag: [tags.controlKeyword, tags.meta], class: "pascal-concurrency" },
      { tag: [tags.string, tags.number, tags.atom], class: "pascal-value" },
      { tag: tags.comment, class: "pascal-comment" },
    ]),
  ),
];
