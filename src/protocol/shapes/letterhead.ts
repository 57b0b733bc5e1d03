import * as z from 'zod';
import { Limits } from '../limits.ts';
import { embeddedJson, orNull } from './tolerant.ts';

/** The setting that holds it, as JSON. */
export const LETTERHEAD_SETTING = 'pricedeskLetterhead';

const LOGO = /^data:image\/(?:png|jpeg);base64,[A-Za-z\d+/]+={0,2}$/;
const LOGO_LENGTH = 'data:image/jpeg;base64,'.length + Math.ceil(Limits.logoBytes / 3) * 4;
export const LOGO_TOO_LARGE = `A logo may have at most ${Limits.logoBytes / 1024} KiB`;

/** Who sends the documents that customers get. */
export const letterheadSchema = z.object({
  name: orNull(z.string().max(Limits.keyLength)),
  address: orNull(z.string().max(Limits.textLength)),
  /** The small print under the totals. */
  terms: orNull(z.string().max(Limits.textLength)),
  /** A data URL. */
  logo: orNull(
    z
      .string()
      .max(LOGO_LENGTH, { error: LOGO_TOO_LARGE, abort: true })
      .regex(LOGO, 'Expected a PNG or JPEG picture as a data URL'),
  ),
});
export type Letterhead = z.output<typeof letterheadSchema>;

export const NO_LETTERHEAD: Letterhead = { name: null, address: null, terms: null, logo: null };

/** A setting can hold any text. What is not a letterhead counts as none. */
export function readLetterhead(setting: string | null): Letterhead {
  return embeddedJson(letterheadSchema).safeParse(setting).data ?? NO_LETTERHEAD;
}
