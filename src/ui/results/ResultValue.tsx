import type { ReactNode } from 'react';
import type { Json } from '../../client/index.ts';
import { formatResult, type Presentation } from '../../protocol/format.ts';
import { isHtml } from '../../protocol/html-text.ts';
import { AppLink } from '../html/AppLink.tsx';
import { Html } from '../html/Html.tsx';
import { externalAddress } from '../html/links.ts';

interface ResultValueProps {
  value: Json | undefined;
  presentation: Presentation;
  escapesHtml?: boolean;
}

/** One value in its format, which for text may be HTML or a link. */
export function ResultValue({ value, presentation, escapesHtml }: ResultValueProps): ReactNode {
  const { formatType } = presentation;
  if (isHtml(value) && !escapesHtml && formatType !== 'TEXT') return <Html html={value} />;
  const text = formatResult(value, presentation);
  return formatType === 'LINK' ? <AppLink href={externalAddress(text)}>{text}</AppLink> : text;
}
