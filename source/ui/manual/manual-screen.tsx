import {useMemo, useState, type ReactElement} from 'react';
import type {MachineType} from '../../core/machine.js';
import {answersTo, type ManualEntry, type Vocabulary} from '../../core/parts.js';
import {exampleResult, searchManual} from '../../debugger/manual.js';
import {KeyHints} from '../components/key-hints.js';
import {Menu, MENU_PAGE} from '../components/menu.js';
import {Prose} from '../components/prose.js';
import {Screen, useSize} from '../components/screen.js';
import {ScrollPane} from '../components/scroll-pane.js';
import {moveCursor} from '../components/scroll.js';
import {ShortField} from '../components/short-field.js';
import {useHeight} from '../components/use-scroll.js';
import {useKeys} from '../terminal/context.js';
import {fit, piece} from '../text/line.js';

interface Props {
  readonly type: MachineType;
  readonly vocabulary: Vocabulary;
  onClose(): void;
}

function Entry({entry, type}: {readonly entry: ManualEntry; readonly type: MachineType}): ReactElement {
  const result = useMemo(() => exampleResult(type, entry), [type, entry]);
  return (
    <>
      <Prose>{entry.description}</Prose>
      <Prose label="Example" tone="strong">
        {entry.example}
      </Prose>
      <Prose label="→" labelWidth={8} tone="good">
        {result}
      </Prose>
    </>
  );
}

/** A machine's instructions in groups, each with an example. Typing searches them. */
export function ManualScreen({type, vocabulary, onClose}: Props): ReactElement {
  const {rows} = useSize();
  const all = useMemo(() => vocabulary.manual(), [vocabulary]);
  const [filter, setFilter] = useState('');
  const [selected, select] = useState(0);
  const [contentRef, contentHeight] = useHeight();
  const entries = searchManual(all, filter);
  const entry = entries[selected];
  const advice = vocabulary.adviceOn?.(filter.trim());
  const detailHeight = Math.min(Math.max(contentHeight, Math.floor(rows / 3)), rows - 7);

  useKeys((key) => select((row) => moveCursor(key, row, entries.length, MENU_PAGE) ?? row));

  function search(text: string): void {
    setFilter(text);
    select(0);
  }

  return (
    <Screen>
      <Menu
        title={`Manual: ${type.name}`}
        items={entries}
        selected={selected}
        height={rows - 5 - detailHeight}
        neighbours={{below: true}}
        groupOf={({group}) => (filter.trim() === '' ? group : 'Matches')}
        describe={({name, syntax, description}) => [
          ...fit([piece(syntax.length > 24 ? name : syntax, 'strong')], Math.max(24, name.length)),
          piece(` ${description}`),
        ]}
      />
      <ScrollPane
        title={entry?.syntax ?? filter}
        height={detailHeight}
        first={0}
        neighbours={{above: true}}
        {...{contentRef, contentHeight}}
      >
        {advice && !all.some((each) => answersTo(each, filter.trim())) && (
          <Prose tone="warning">{`There is no ${filter.trim()}. ${advice}`}</Prose>
        )}
        {entry && <Entry entry={entry} type={type} />}
      </ScrollPane>
      <KeyHints
        hints={[
          ['type', 'to search'],
          ['↑↓ PgUp PgDn', 'choose'],
        ]}
        always={[['Esc', 'back']]}
      />
      <ShortField label="search: " onChange={search} onCancel={onClose} />
    </Screen>
  );
}
