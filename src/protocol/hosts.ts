/** The addresses that logics and webhooks call. */

/** As the operator names it to allow it. */
export function hostAndPort(url: URL): string {
  return `${url.hostname}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`;
}

/** Why this is no address to call, or null if it is one. */
export function problemOfUrl(text: string): string | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    return 'The address must start with http:// or https://.';
  }
  return url.username || url.password ? 'The address cannot hold credentials.' : null;
}
