import {lineWidth, piece, spaces, type Line} from '../text/line.js';

export interface Tabs {
  readonly line: Line;
  /** The tab that a click this far into the line means. */
  titleAt(column: number): string;
}

/** The titles of a frame's panes, with the one in front in brackets. If they do not fit, the others are only counted. */
export function tabsOf(titles: readonly string[], front: string, width: number, isPicked: boolean): Tabs {
  const name = titles.length > 1 ? `[${front}]` : front;
  const own = isPicked ? piece(`▸${name}`, 'pointer') : piece(name, 'strong');
  const labels = titles.map((title) => ({title, label: title === front ? own : piece(title, 'faint')}));
  const next = titles[(titles.indexOf(front) + 1) % titles.length]!;
  const counted = [
    {title: front, label: own},
    {title: next, label: piece(`+${titles.length - 1}`, 'faint')},
  ];
  const lineOfTabs = (tabs: typeof labels): Line => tabs.flatMap(({label}, at) => [spaces(at > 0 ? 1 : 0), label]);
  const shown = titles.length === 1 || lineWidth(lineOfTabs(labels)) <= width ? labels : counted;
  return {
    line: lineOfTabs(shown),
    titleAt: (column) => shown.find((_, at) => column < lineWidth(lineOfTabs(shown.slice(0, at + 1))))?.title ?? front,
  };
}
