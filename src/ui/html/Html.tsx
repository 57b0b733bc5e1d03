import DOMPurify from 'dompurify';
import { createElement, useMemo, type ReactElement, type ReactNode } from 'react';
import { ALLOWED_TAGS } from '../../protocol/html-text.ts';
import { AppLink } from './AppLink.tsx';
import { externalAddress, pathOfPage } from './links.ts';
import { safeStyle } from './safe-style.ts';
import classes from './html.module.css';

const ALLOWED_ATTR = ['href', 'style', 'data-page', 'data-state'];

function sanitise(html: string): DocumentFragment | null {
  return DOMPurify.sanitize(html, { ALLOWED_TAGS, ALLOWED_ATTR, RETURN_DOM_FRAGMENT: true });
}

function toReact(node: Node, key: number): ReactNode {
  if (!(node instanceof HTMLElement)) return node.textContent;
  const children = node.hasChildNodes() ? [...node.childNodes].map(toReact) : undefined;
  if (node.localName === 'a') {
    const { page = null, state = null } = node.dataset;
    const href = pathOfPage(page, state) ?? externalAddress(node.getAttribute('href'));
    return (
      <AppLink key={key} href={href}>
        {children}
      </AppLink>
    );
  }
  // A logic's headings stand under the page's own.
  const tag = /^h\d$/.test(node.localName) ? 'h3' : node.localName;
  return createElement(tag, { key, style: safeStyle(node.getAttribute('style')) }, children);
}

/** A logic's HTML, with nothing left that could run, load, submit or cover the page. */
export function Html({ html }: { html: string }): ReactElement {
  const content = useMemo(() => [...(sanitise(html)?.childNodes ?? [])].map(toReact), [html]);
  return <div className={classes.html}>{content}</div>;
}
