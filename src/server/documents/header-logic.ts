/** Runs a document's header logic, and keeps what it asks for. */
import { isJsonObject, parseJson, type Json, type JsonObject } from '../../protocol/json.ts';
import type { Logic } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import type { DocumentRequest } from '../logic-runtime/contract.ts';
import { remembered } from '../logic-runtime/run/data-cache.ts';
import { runOnce } from '../logics/run.ts';
import type { DocumentKind, Output } from './model.ts';
import { toOutput } from './outputs.ts';

interface Phase {
  phase: 'pre' | 'post';
  targetDate: string;
  inputs: JsonObject;
  /** Only called if there is a logic to read it. */
  view: () => JsonObject;
}

export class HeaderLogic {
  failure: string | null = null;
  readonly warnings = new Set<string>();
  private readonly kind: DocumentKind;
  private readonly logic: Logic | null;
  private readonly requests = new Map<string | null, DocumentRequest[]>();

  constructor(kind: DocumentKind, logic: Logic | null) {
    this.kind = kind;
    this.logic = logic;
  }

  async run(context: Context, { phase, targetDate, inputs, view }: Phase): Promise<void> {
    const { logic } = this;
    if (!logic || this.failure !== null) return;
    const { processor } = this.kind;
    const outcome = await runOnce(
      context,
      { logic, mode: 'calculation', targetDate, inputs, header: { processor, phase } },
      { bindings: { [processor]: view() } },
    );

    for (const request of outcome.documentRequests) {
      remembered(this.requests, request.lineId, () => []).push(request);
    }
    for (const { warnings, alert } of outcome.elements) {
      for (const warning of warnings) this.warnings.add(warning);
      if (alert?.type === 'CRITICAL') this.failure ??= alert.message;
      else if (alert) this.warnings.add(alert.message);
    }
    if (outcome.failure) this.failure = `The header logic failed. ${outcome.failure.message}`;
  }

  /** Descriptions of inputs. A null stands for the header, here and below. */
  inputsFor(lineId: string | null): Json[] {
    return this.asked('input', lineId).map(({ json }) => parseJson(json));
  }

  outputsFor(lineId: string | null): Output[] {
    return this.asked('output', lineId)
      .map(({ json }) => parseJson(json))
      .filter(isJsonObject)
      .map((output) => toOutput({ resultType: 'SIMPLE', ...output, overridden: false }));
  }

  fields(): JsonObject {
    const set = this.asked('field', null).map(({ name, json }) => [name, parseJson(json)] as const);
    return Object.fromEntries(set);
  }

  private asked(kind: DocumentRequest['kind'], lineId: string | null): DocumentRequest[] {
    return this.requests.get(lineId)?.filter((request) => request.kind === kind) ?? [];
  }
}
