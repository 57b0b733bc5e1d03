import { ArrowDown, ArrowRight, ArrowUp, Circle, type LucideIcon } from 'lucide-react';
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import type { Json } from '../../../client/index.ts';
import type { Presentation } from '../../../protocol/format.ts';
import { isJsonObject, toText } from '../../../protocol/json.ts';
import { richCellSchema, type RichCell } from '../../../protocol/shapes/rich-results.ts';
import { AppLink } from '../../html/AppLink.tsx';
import { externalAddress, pathOfPage } from '../../html/links.ts';
import { safeStyle } from '../../html/safe-style.ts';
import type { Tone } from '../../StatusBadge.tsx';
import { CallButton } from '../CallButton.tsx';
import { ResultValue } from '../ResultValue.tsx';
import classes from './matrix.module.css';

interface MatrixCellProps {
  cell: Json | undefined;
  presentation: Presentation;
  isNumeric: boolean;
  escapesHtml?: boolean;
  onOpen?: () => void;
}

const SIGNS: ReadonlyMap<string, { icon: LucideIcon; tone: Tone }> = new Map([
  ['red', { icon: Circle, tone: 'bad' }],
  ['yellow', { icon: Circle, tone: 'waiting' }],
  ['green', { icon: Circle, tone: 'good' }],
  ['up', { icon: ArrowUp, tone: 'good' }],
  ['down', { icon: ArrowDown, tone: 'bad' }],
  ['right', { icon: ArrowRight, tone: 'neutral' }],
]);

/** The page loads no pictures from elsewhere, so an address becomes a link. */
function Picture({ value, library }: RichCell): ReactNode {
  const name = toText(value);
  if (library === null) return <AppLink href={externalAddress(name)}>{name}</AppLink>;
  const { icon: Icon, tone } = SIGNS.get(name.toLowerCase()) ?? { icon: Circle, tone: 'neutral' };
  return (
    <span className={classes.sign} data-tone={tone}>
      <Icon size={12} fill={Icon === Circle ? 'currentColor' : 'none'} aria-hidden /> {name}
    </span>
  );
}

function richCellIn(cell: Json | undefined): RichCell | undefined {
  return isJsonObject(cell) ? richCellSchema.safeParse(cell).data : undefined;
}

function Content(props: Omit<MatrixCellProps, 'isNumeric' | 'onOpen'>): ReactNode {
  const { cell, ...shared } = props;
  const rich = richCellIn(cell);
  if (!rich) return <ResultValue value={cell} {...shared} />;
  if (rich.call) return <CallButton call={rich.call} isCompact />;
  if (rich.cellType === 'IMAGE') return <Picture {...rich} />;
  if (rich.cellType === 'GROUP') {
    return (
      <div className={classes.group}>
        {rich.cells.map((part, index) => (
          <Content key={index} {...shared} cell={part} />
        ))}
      </div>
    );
  }
  return (
    <AppLink href={pathOfPage(rich.targetPage, rich.targetPageState)}>
      <ResultValue value={rich.value} {...shared} />
    </AppLink>
  );
}

function styleOf({ textColor, bgColor, weight, alignment }: RichCell): CSSProperties {
  const style = safeStyle(`color: ${textColor}; background: ${bgColor}; font-weight: ${weight}`);
  const textAlign = (['left', 'center', 'right'] as const).find((side) => side === alignment);
  return { ...style, textAlign };
}

export function MatrixCell({ isNumeric, onOpen, ...content }: MatrixCellProps): ReactElement {
  const rich = richCellIn(content.cell);
  return (
    <td data-numeric={isNumeric || undefined} style={rich && styleOf(rich)}>
      {onOpen ? (
        <button type="button" className={classes.opener} aria-haspopup="menu" onClick={onOpen}>
          <Content {...content} />
        </button>
      ) : (
        <Content {...content} />
      )}
    </td>
  );
}
