import {highlightBy} from '../../shared/highlight.js';

/** One pattern serves Push 3.0 and both dialects. */
export const highlight = highlightBy(
  /(?<comment>[#;].*)|(?<faint>[(),'])|(?<string>"(?:\\.|[^"\\])*"?|\\.[a-z\d]*|\[(?:"(?:\\.|[^"\\])*"|[^\]"])*\])|(?<number>(?:[+-]?\.?\d[^\s()]*|true|false)(?![^\s()]))|(?<keyword>[^\s()._]*[._][^\s()]+)|(?<name>[^\s()]+)/gi,
);
