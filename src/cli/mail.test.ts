import { expect, it } from 'vitest';
import { parseSender, readMailSettings } from './mail.ts';

it('sets email up only from both a server and a sender', () => {
  expect(readMailSettings('', undefined)).toBeUndefined();
  expect(readMailSettings('smtps://me:pw@mail.example.com', 'a@example.com')).toMatchObject({
    smtpUrl: { hostname: 'mail.example.com' },
  });
  expect(() => readMailSettings(undefined, 'a@example.com')).toThrow('needs both');
  expect(() => parseSender('a@example.com, b@example.com')).toThrow('one address');
});

it('does not repeat a wrong URL, which may hold a password', () => {
  expect(() => readMailSettings('https://me:hush@mail.example.com', 'a@example.com')).toThrow(
    /^PRICEDESK_SMTP_URL must be like smtps:\/\/user:password@host:465\.$/,
  );
});
