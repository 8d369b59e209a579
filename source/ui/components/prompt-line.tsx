import {Box, Text} from 'ink';
import TextInput from 'ink-text-input';
import type {ReactElement} from 'react';
import {cut, piece} from '../draw/line.js';
import {paint} from '../draw/theme.js';
import type {Prompt} from '../prompt.js';

interface Props {
  readonly prompt: Prompt;
  readonly columns: number;
  readonly onEdit: () => void;
}

export function PromptLine({prompt, columns, onEdit}: Props): ReactElement {
  function edit(text: string): void {
    prompt.edit(text);
    onEdit();
  }
  return (
    <Box width={columns} height={1}>
      <Text wrap="truncate-start">
        {paint(cut([piece(` ${prompt.label}`, 'pointer')], columns - 10))}
        <TextInput key={prompt.identity} value={prompt.text} onChange={edit} />
      </Text>
    </Box>
  );
}
