import { toText, type Json } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { SERVICES } from '../logic-runtime/services.ts';
import { Refusal } from '../refusal.ts';

/** They are held by the thread that answers requests. */
const MAX_CHARACTERS = 50_000_000;

/** A run in this context reads the shared cache, but what it puts there is for its own eyes. */
export function withPrivateCache(context: Context): Context {
  const own = new Map<string, Json>();
  let written = 0;
  const readShared = context.logicServices.get(SERVICES.readCache.name);
  const logicServices = new Map(context.logicServices)
    .set(SERVICES.writeCache.name, async (_context, { key, value = null }) => {
      written += toText(key).length + toText(value).length;
      if (written > MAX_CHARACTERS)
        throw new Refusal('The test run has put too much in the shared cache.');
      own.set(toText(key), value);
      return null;
    })
    .set(SERVICES.readCache.name, async (inner, request) => {
      const value = own.get(toText(request.key));
      return value === undefined && readShared ? readShared(inner, request) : (value ?? null);
    });
  return { ...context, logicServices };
}
