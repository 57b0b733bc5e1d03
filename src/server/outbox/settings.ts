import type { HostAccess } from '../http/outgoing.ts';

export interface MailSettings {
  /** It may hold a password, so it is never shown. */
  smtpUrl: URL;
  sender: string;
}

export interface OutboxPace {
  pollMs: number;
  /** The wait after each failure. When there is none left, the delivery is given up. */
  retrySeconds: readonly number[];
  /** How long a notification about a grid's items waits for more before it is mailed. */
  gatherSeconds: number;
}

/** What the operator has set up for sending. */
export interface OutboxSettings extends HostAccess {
  mail: MailSettings | null;
  /** Where people reach the app. Empty until the server listens. */
  appUrl: () => string;
  pace: OutboxPace;
}

const MINUTE = 60;
const HOUR = 60 * MINUTE;

/** Eight tries in about a day. */
export const USUAL_PACE: OutboxPace = {
  pollMs: 500,
  retrySeconds: [10, MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 6 * HOUR, 16 * HOUR],
  gatherSeconds: 15,
};

export const NO_MAIL_SERVER =
  'Email is not set up. The operator can do so with PRICEDESK_SMTP_URL and --mail-from.';
