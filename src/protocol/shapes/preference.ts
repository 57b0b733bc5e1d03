import * as z from 'zod';
import { flag, integer, text, withDefault } from './tolerant.ts';

/** Something that a user has saved for a screen, such as a named view of a grid. */
export const preferenceSchema = z.object({
  version: withDefault(integer, 0),
  preferenceType: z.string(),
  preferenceName: z.string(),
  /** At most one preference of a type has this. */
  areDefault: flag,
  /** The server does not read it. */
  viewState: text,
});
export type Preference = z.output<typeof preferenceSchema>;
