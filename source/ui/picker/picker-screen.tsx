import {useApp} from 'ink';
import {basename} from 'node:path';
import {useState, type ReactElement} from 'react';
import type {Catalog} from '../../core/catalog.js';
import {usageProblem} from '../../core/text/errors.js';
import type {LiveSession} from '../../debugger/live-session.js';
import {hostFiles} from '../../host/files.js';
import {bundledPrograms, programsIn, readSource} from '../../host/programs.js';
import {readTextFile} from '../../host/read-text.js';
import {KeyHints} from '../components/key-hints.js';
import {Menu, MENU_PAGE} from '../components/menu.js';
import {Screen, TitleBar, useSize} from '../components/screen.js';
import {moveCursor} from '../components/scroll.js';
import {ShortField} from '../components/short-field.js';
import {TextLine} from '../components/text-line.js';
import {Toned} from '../components/toned.js';
import {openForStepping} from '../stepper/open.js';
import {StepperScreen} from '../stepper/stepper-screen.js';
import {useKeys, useTerminal} from '../terminal/context.js';
import {fit, piece} from '../text/line.js';

interface Entry {
  readonly path: string;
  readonly group: string;
}

/** C's #include and its kin are no comments. */
const COMMENT =
  /^\s*(?!#(?:include|define|undef|if|else|endif|pragma))(?:[;#]+|\/\/|\/\*+)\s*([^@\s*].*?)\s*(?:\*\/.*)?$/;

/** A program's first line of comment, or else its first line. */
function descriptionOf(path: string): string {
  let lines: string[] = [];
  const problem = usageProblem(() => (lines = readTextFile(path).trimStart().slice(0, 2000).split('\n')));
  const comments = lines.map((line) => COMMENT.exec(line)?.[1]);
  return problem ?? comments.find(Boolean) ?? lines[0]!;
}

/** Each file is read when its description is first wanted. */
function entriesOf(catalog: Catalog): (Entry & {description(): string})[] {
  const own = programsIn(catalog, '.').map((path) => ({path, group: 'This folder'}));
  const bundled = bundledPrograms(catalog).map((path) => ({path, group: `Bundled: ${catalog.forFile(path).name}`}));
  return [...own, ...bundled].map((entry) => {
    let known: string | undefined;
    return {...entry, description: () => (known ??= descriptionOf(entry.path))};
  });
}

/** The programs in the current folder, then the bundled ones. */
export function PickerScreen({catalog}: {readonly catalog: Catalog}): ReactElement {
  const {exit} = useApp();
  const terminal = useTerminal();
  const {rows} = useSize();
  const [all] = useState(() => entriesOf(catalog));
  const [filter, setFilter] = useState<string>();
  const [selected, select] = useState(0);
  const [problem, setProblem] = useState<string>();
  const [live, setLive] = useState<LiveSession>();
  const wanted = filter?.toLowerCase();
  const entries = wanted
    ? all.filter(({path, description}) => `${basename(path)} ${description()}`.toLowerCase().includes(wanted))
    : all;

  function changeFilter(text: string | undefined): void {
    setFilter(text);
    select(0);
  }

  function open(entry: Entry | undefined): void {
    changeFilter(undefined);
    if (!entry) return;
    select(all.findIndex(({path}) => path === entry.path));
    const {path} = entry;
    const type = catalog.forFile(path);
    terminal.showLoading(path);
    setProblem(
      usageProblem(() =>
        setLive(openForStepping({type, path, source: readSource(type, path, basename(path)), settings: {}})),
      ),
    );
  }

  useKeys(
    (key) => {
      setProblem(undefined);
      const moved = moveCursor(key, selected, entries.length, MENU_PAGE);
      if (moved !== undefined) select(moved);
      if (filter !== undefined) return;
      if (key === 'q' || key === 'escape') exit();
      else if (key === '/') changeFilter('');
      else if (key === 'enter') open(entries[selected]);
    },
    {isActive: !live},
  );

  if (live)
    return (
      <StepperScreen
        live={live}
        files={hostFiles(catalog)}
        parent={{name: 'list', onReturn: () => setLive(undefined)}}
      />
    );
  return (
    <Screen>
      <TitleBar title="stackstep" about="see how stack machines work">
        <Toned tone="faint">new here? stackstep learn</Toned>
      </TitleBar>
      <Menu
        title="Pick a program"
        items={entries}
        selected={selected}
        height={rows - 4}
        groupOf={({group}) => group}
        describe={({path, description}) => [...fit([piece(basename(path), 'strong')], 23), piece(` ${description()}`)]}
      />
      {filter !== undefined ? (
        <ShortField
          label="filter: "
          placeholder="part of a name or description"
          onChange={changeFilter}
          onSubmit={() => open(entries[selected])}
          onCancel={() => changeFilter(undefined)}
        />
      ) : problem ? (
        <TextLine line={[piece(` ${problem}`, 'bad')]} />
      ) : (
        <KeyHints
          hints={[
            ['↑↓', 'choose'],
            ['Enter', 'open'],
            ['/', 'filter'],
          ]}
          always={[['q', 'quit']]}
        />
      )}
    </Screen>
  );
}
