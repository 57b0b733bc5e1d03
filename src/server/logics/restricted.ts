/**
 * A dashboard's editor can store code without being trusted with logics. Whoever runs that code,
 * and by whichever command, it only reads.
 */
import type { Context, LogicService } from '../context.ts';
import type { RunRequest } from '../logic-runtime/contract.ts';
import { SERVICES } from '../logic-runtime/services.ts';
import { Refusal } from '../refusal.ts';

export function isRestricted({ elements }: RunRequest['logic']): boolean {
  return elements.some(({ restricted }) => restricted);
}

export function restriction(action: string): Refusal {
  return new Refusal(`A portlet that was added without the right to edit logics cannot ${action}.`);
}

export function withoutEffects(context: Context): Context {
  const logicServices = new Map<string, LogicService>([
    ...context.logicServices,
    [SERVICES.http.name, () => Promise.reject(restriction('call another server'))],
    // Pricing logics trust the shared cache. A cache may forget, so the run goes on.
    [SERVICES.writeCache.name, () => Promise.resolve(null)],
  ]);
  return { ...context, logicServices };
}
