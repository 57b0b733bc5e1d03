/** HTML from a logic, where only its text matters. */

export const ALLOWED_TAGS = `a b strong i em u s small sub sup code pre span div p br hr ul ol li
  blockquote h1 h2 h3 h4 h5 h6 table thead tbody tr th td`.split(/\s+/);

const OPENING_TAG = new RegExp(`<(?:${ALLOWED_TAGS.join('|')})(?:\\s[^<>]*)?/?>`, 'i');
const NAMED_CHARACTERS = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' }),
);

/** Text such as `a < b` is not. */
export function isHtml(value: unknown): value is `${string}<${string}` {
  return typeof value === 'string' && value.includes('<') && OPENING_TAG.test(value);
}

/** For sorting, searching and exporting. It makes nothing safe. */
export function textOfHtml(html: string): string {
  return html
    .replace(/<[^<>]*>/g, '')
    .replace(/&(#\d+|\w+);/g, (whole, name: string) =>
      name.startsWith('#')
        ? String.fromCharCode(Number(name.slice(1)))
        : (NAMED_CHARACTERS.get(name) ?? whole),
    );
}

/** The same, with a line for each paragraph, item and break. */
export function linesOfHtml(html: string): string[] {
  const broken = html
    .replace(/<(script|style)\b[^]*?(?:<\/\1>|$)/gi, '')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(/<br\s*\/?>|<\/(?:p|div|li|tr|h\d|blockquote)>/gi, '\n');
  return textOfHtml(broken)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Highcharts reads tags in its labels, and knows only these entities in a label that has none. */
export function asChartText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
