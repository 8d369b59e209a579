// HTML and SVG in which any text stays text.
import {printableLines} from './characters.js';

/** Already escaped. Anything else that is put into a template is taken for text. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Content = Markup | string | number | readonly Content[];

/** XML cannot hold a control character or a non-character, even escaped. */
export const xmlCharacters = (text: string): string => printableLines(text).replace(/[\uFFFE\uFFFF]/g, '\uFFFD');

const ENTITIES: Readonly<Record<string, string>> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'};

function escaped(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(escaped).join('');
  return xmlCharacters(String(content)).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, at) => text + escaped(contents[at - 1]!) + part));
}

/** All that comes before a page's content. The page is one file, and its policy lets it fetch nothing. */
export function pageStart(title: string, style: Markup): Markup {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${title}</title>
<style>${style}</style>
</head>
<body>
`;
}

export const PAGE_END = markup`</body>
</html>
`;
