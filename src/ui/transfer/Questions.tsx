import { Group, Radio } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Question } from '../../files/notation.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { formatDate, formatValue } from '../format.ts';
import classes from './transfer.module.css';

interface QuestionsProps {
  questions: readonly Question[];
  /** By column. They are known before the file has been read with them. */
  answers: ReadonlyMap<number, string> | undefined;
  onAnswer: (column: number, way: string) => void;
}

const WAYS = new Map([
  ['.', 'decimal point'],
  [',', 'decimal comma'],
  ['dmy', 'day first'],
  ['mdy', 'month first'],
]);

/** A thousands mark is the very thing in doubt. */
function formatUngrouped(number: string): string {
  return formatValue(Decimal.from(number), { type: 'untyped' });
}

function labelOf({ topic }: Question, { way, meaning }: Question['options'][number]): string {
  if (meaning === null) return `Nothing, so reject it (${WAYS.get(way)})`;
  const value = topic === 'dateOrder' ? formatDate(meaning) : formatUngrouped(meaning);
  return `${value} (${WAYS.get(way)})`;
}

export function Questions({ questions, answers, onAnswer }: QuestionsProps): ReactElement[] {
  return questions.map((question) => {
    const { column, heading, line, text, options } = question;
    const answer = answers?.get(column) ?? null;
    return (
      <Radio.Group
        key={column}
        className={classes.question}
        mod={{ open: answer === null }}
        label={`${heading || `Column ${column + 1}`}: what does ${text} in line ${line} mean?`}
        description="The file does not settle it. Your answer holds for the whole column."
        value={answer}
        onChange={(way) => onAnswer(column, way)}
      >
        <Group gap="lg" mt={8}>
          {options.map((option) => (
            <Radio key={option.way} value={option.way} label={labelOf(question, option)} />
          ))}
        </Group>
      </Radio.Group>
    );
  });
}
