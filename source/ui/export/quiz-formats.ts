// A quiz on paper as Markdown, and as a page to print.
import {stripVTControlCharacters} from 'node:util';
import {markdownBlock, markdownText} from '../../core/text/markdown.js';
import {markup, PAGE_END, pageStart, type Markup} from '../../core/text/markup.js';
import {browserFile} from '../../host/system.js';
import {COLUMNS, type PaperQuestion, type PaperQuiz} from './paper-quiz.js';
import {svgOf} from './svg.js';

export function quizMarkdown({title, input, questions}: PaperQuiz): string {
  const parts = questions.flatMap(({heading, picture, next, text, key}) => [
    `## ${heading}\n`,
    markdownBlock(stripVTControlCharacters(picture).trimEnd()),
    `Next: ${markdownText(next)}. **${markdownText(text)}**\n`,
    key
      ? `Answer: **${markdownText(key.answer)}**. The step ${markdownText(key.told)}.\n`
      : `Answer: ${'\\_'.repeat(20)}\n`,
  ]);
  return [`# ${markdownText(title)}\n`, ...(input ? [`Input: ${markdownText(input)}\n`] : []), ...parts].join('\n');
}

function questionMarkup({heading, picture, next, text, key}: PaperQuestion): Markup {
  const size = {columns: COLUMNS, rows: picture.split('\n').length};
  const answer = key ? markup`<b>${key.answer}</b>. The step ${key.told}.` : markup`<span class="blank"></span>`;
  return markup`<section>
<h2>${heading}</h2>
${svgOf(picture, size, heading, false)}<p>Next: <code>${next}</code>. <b>${text}</b></p>
<p>Answer: ${answer}</p>
</section>
`;
}

export function quizHtml({title, input, questions}: PaperQuiz): string {
  const style = markup`${browserFile('worksheet.css')}${browserFile('quiz.css')}`;
  return markup`${pageStart(title, style)}<header><h1>${title}</h1><p>Name</p></header>
${input ? markup`<p>Input: <code>${input}</code></p>\n` : ''}${questions.map(questionMarkup)}${PAGE_END}`.text;
}
