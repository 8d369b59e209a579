import {Box, useApp, useIsScreenReaderEnabled} from 'ink';
import {useState, type ReactElement} from 'react';
import type {Catalog} from '../../core/catalog.js';
import {usageProblem} from '../../core/text/errors.js';
import {hostFiles} from '../../host/files.js';
import {readSource} from '../../host/programs.js';
import {KeyHints} from '../components/key-hints.js';
import {Menu, MENU_PAGE} from '../components/menu.js';
import {Screen, TitleBar, useSize} from '../components/screen.js';
import {moveCursor} from '../components/scroll.js';
import {ShortField} from '../components/short-field.js';
import {TextLine} from '../components/text-line.js';
import {openForStepping} from '../stepper/open.js';
import {StepperScreen} from '../stepper/stepper-screen.js';
import {useKeys, useTerminal} from '../terminal/context.js';
import {fit, piece, type Line} from '../text/line.js';
import {entriesOf, OWN, type Entry} from './entries.js';
import {Preview} from './preview.js';

const NAME_WIDTH = 21;
/** The list's width inside its borders: for names alone, and for their descriptions too. */
const NARROW_LIST = NAME_WIDTH + 4;
const WIDE_LIST = NARROW_LIST + 60;
/** The list has descriptions only if this much is left for the preview. */
const ROOMY_PREVIEW = 50;

/** The course and the programs, beside a preview of the one under the cursor. */
export function PickerScreen({catalog}: {readonly catalog: Catalog}): ReactElement {
  const {exit} = useApp();
  const terminal = useTerminal();
  const {columns, rows} = useSize();
  const isPlain = useIsScreenReaderEnabled();
  const [all] = useState(() => entriesOf(catalog));
  const [filter, setFilter] = useState<string>();
  // Someone who has programs here has most likely come for one of them.
  const firstOwn = (): number => all.findIndex(({group}) => group === OWN);
  const [selected, select] = useState(() => Math.max(0, firstOwn()));
  const [problem, setProblem] = useState<string>();
  const [child, setChild] = useState<ReactElement>();
  const back = (): void => setChild(undefined);
  const wanted = filter?.toLowerCase();
  const entries = wanted
    ? all.filter(({name, description}) => `${name} ${description()}`.toLowerCase().includes(wanted))
    : all;

  function changeFilter(text: string | undefined): void {
    setFilter(text);
    select(0);
  }

  function openProgram(name: string, path: string): void {
    const type = catalog.forFile(path);
    terminal.showLoading(path);
    const live = openForStepping({type, path, source: readSource(type, path, name), settings: {}});
    setChild(<StepperScreen live={live} files={hostFiles(catalog)} parent={{name: 'list', onReturn: back}} />);
  }

  /** What marks lessons is loaded only for those who take them. */
  async function startCourse(): Promise<void> {
    const [{openCourse}, {CourseScreen}] = await Promise.all([
      import('../../classroom/course/open.js'),
      import('../course/course-screen.js'),
    ]);
    setProblem(
      usageProblem(() => setChild(<CourseScreen {...openCourse(catalog)} catalog={catalog} onClose={back} />)),
    );
  }

  function open(entry: Entry | undefined): void {
    changeFilter(undefined);
    if (!entry) return;
    select(all.indexOf(entry));
    const {name, path} = entry;
    if (path === undefined) startCourse().catch(exit);
    else setProblem(usageProblem(() => openProgram(name, path)));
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
    {isActive: !child},
  );

  if (child) return child;
  const hasDescriptions = isPlain || columns >= WIDE_LIST + ROOMY_PREVIEW;
  const listWidth = hasDescriptions ? WIDE_LIST : Math.max(NARROW_LIST, Math.floor(columns / 3));
  const describe = ({name, description}: Entry): Line =>
    hasDescriptions
      ? [...fit([piece(name, 'strong')], NAME_WIDTH + 2), piece(` ${description()}`)]
      : [piece(name, 'strong')];
  return (
    <Screen>
      <TitleBar title="stackstep" about="see how stack machines work" />
      <Box flexShrink={0}>
        <Menu
          title="Pick a program"
          items={entries}
          selected={selected}
          width={listWidth}
          height={rows - 4}
          groupOf={({group}) => group}
          describe={describe}
        />
        {!isPlain && (
          <Preview entry={entries[selected]} catalog={catalog} width={columns - listWidth - 4} height={rows - 4} />
        )}
      </Box>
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
