import { expect, it } from 'vitest';
import { createProgram } from './options.ts';
import { addAllowedHost, parseBoundPartitions } from './outside-access.ts';

it('gathers each --allow-host with its port', async () => {
  const seen: unknown[] = [];
  const hosts = ['ERP.invalid', 'erp.invalid:80', '[::1]:8080'];
  await createProgram(async ({ allowHost }) => void seen.push(allowHost)).parseAsync(
    hosts.flatMap((host) => ['--allow-host', host]),
    { from: 'user' },
  );
  expect(seen).toEqual([['erp.invalid:443', 'erp.invalid:80', '[::1]:8080']]);
});

it.each(['https://erp.invalid', '*.invalid', 'erp.invalid:99999', ''])(
  'refuses the host "%s"',
  (text) => {
    expect(() => addAllowedHost(text)).toThrow('Expected a host');
  },
);

it('reads bound partitions, and repeats no password when they are wrong', () => {
  const bound = parseBoundPartitions('{"demo": {"erp": "https://a:secret@erp.invalid/pricefx/b"}}');
  expect(bound.get('demo')?.get('erp')?.host).toBe('erp.invalid');
  expect(() => parseBoundPartitions('{"demo": {"erp": "https://a:secret@erp.invalid"}}')).toThrow(
    /^PRICEDESK_BOUND_PARTITIONS must be JSON(?!.*secret)/,
  );
});
