/** The inputs and fields of a document's header. */
import { where } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { CUSTOMERS } from '../../protocol/master-types.ts';
import { CUSTOMER_INPUT, draftSchema } from '../../protocol/shapes/document.ts';
import type { Context } from '../context.ts';
import { ownValue } from '../logic-runtime/run/own-value.ts';
import { masterTable } from '../master-data/tables.ts';
import { calculationFailed } from '../refusal.ts';
import { selectRows } from '../tables/read.ts';
import { DeclarationReader, merged } from './declared-inputs.ts';
import type { HeaderLogic } from './header-logic.ts';
import { resolveInputs, withUndeclared, type Resolved } from './input-values.ts';
import type { HeaderFields } from './model.ts';

const CUSTOMER = { name: CUSTOMER_INPUT, label: 'Customer', type: 'CUSTOMER', url: '/fetch/C/' };

export interface Customer {
  customerId: string | null;
  customerName: string | null;
  problem: string | null;
}

export async function customerIn(context: Context, values: JsonObject): Promise<Customer> {
  const id = toText(ownValue(values, CUSTOMER_INPUT));
  if (!id) return { customerId: null, customerName: null, problem: null };
  const [row] = await selectRows(context, await masterTable(context, CUSTOMERS), {
    criteria: where.equals('customerId', id),
    fields: ['name'],
  });
  if (!row)
    return { customerId: null, customerName: null, problem: `There is no customer "${id}".` };
  return { customerId: id, customerName: toText(row.name) || null, problem: null };
}

/** Every document asks for a customer. Its header logic may describe that input anew, and add others. */
export function headerInputs(logic: HeaderLogic, own: JsonObject, customer: Customer): Resolved {
  const declared = merged(new DeclarationReader().read([CUSTOMER, ...logic.inputsFor(null)]));
  const resolved = resolveInputs(declared, { own, inherited: {} });
  const inputs = resolved.inputs.map((input) =>
    input.name === CUSTOMER_INPUT ? { ...input, valueHint: customer.customerName } : input,
  );
  return { ...resolved, inputs: logic.failure === null ? inputs : withUndeclared(inputs, own) };
}

const fieldsSchema = draftSchema.omit({
  uniqueName: true,
  version: true,
  inputs: true,
  lineItems: true,
});

/** What the logic sets meets the same limits as what people type. */
export function withFieldsOf(logic: HeaderLogic, typed: HeaderFields): HeaderFields {
  const { data, error } = fieldsSchema.safeParse({ ...typed, ...logic.fields() });
  if (data) {
    return {
      ...data,
      targetDate: typed.targetDate,
      expiryDate: data.expiryDate ?? typed.expiryDate,
    };
  }
  const causes = error.issues.map(({ path, message }) => `${path.join('.')}: ${message}.`);
  throw calculationFailed(`The header logic set a bad value. ${causes.join(' ')}`);
}
