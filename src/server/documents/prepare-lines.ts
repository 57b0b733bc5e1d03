/** Works out what each line's logic is to be given. */
import { ownValues } from '../../protocol/documents/draft.ts';
import type { Placed } from '../../protocol/documents/tree.ts';
import type { JsonObject } from '../../protocol/json.ts';
import type { Logic } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import type { NamedLine } from './arrange.ts';
import { DeclarationReader, folderInputs, merged, type Declared } from './declared-inputs.ts';
import type { HeaderLogic } from './header-logic.ts';
import { resolveInputs, withUndeclared } from './input-values.ts';
import { setUpProducts, type ProductSetup } from './line-logics.ts';
import { readManualValues } from './manual-values.ts';
import type { PricedLine } from './model.ts';

export interface PreparedLine {
  /** With no outputs yet. If it has a failure, its logic is not run. */
  line: PricedLine;
  folderIds: readonly string[];
  logic: Logic | null;
  item: RunItem & { overrides: JsonObject };
}

export interface LineRequest {
  placed: readonly Placed<NamedLine>[];
  logicName: string | null;
  targetDate: string;
  headerValues: JsonObject;
  headerLogic: HeaderLogic;
}

function obstacleOf(sku: string | null, setup: ProductSetup | undefined): string | null {
  if (!setup) return `There is no product "${sku}".`;
  return setup.logic ? null : 'No logic prices this product, and there is no default logic.';
}

function prepareProduct(
  drafted: NamedLine,
  setup: ProductSetup | undefined,
  declared: readonly Declared[],
  inherited: JsonObject,
): Omit<PreparedLine, 'folderIds'> {
  const { lineId, parentId, sku } = drafted;
  const own = ownValues(drafted.inputs);
  const { inputs, values, problem, lack } = resolveInputs(declared, { own, inherited });
  const label = setup ? setup.product.label : drafted.label;
  const logic = setup?.logic ?? null;
  const manual = readManualValues(drafted.outputs, logic);
  const identity = { lineId, parentId, folder: false, sku, label };
  return {
    line: {
      ...identity,
      inputs: setup?.isFullyDeclared ? inputs : withUndeclared(inputs, own),
      outputs: [],
      failure: obstacleOf(sku, setup) ?? problem ?? lack ?? manual.problem,
    },
    logic,
    item: {
      sku: setup?.product.sku,
      product: setup?.product.row,
      currentItem: identity,
      inputs: values,
      overrides: manual.values,
    },
  };
}

/** A bad value in a folder is reported by the lines that inherit it. */
function prepareFolder(
  drafted: NamedLine,
  declared: readonly Declared[],
  inherited: JsonObject,
): Omit<PreparedLine, 'folderIds'> {
  const { lineId, parentId, label } = drafted;
  const own = ownValues(drafted.inputs);
  const inputs = withUndeclared(resolveInputs(declared, { own, inherited }).inputs, own);
  return {
    line: { lineId, parentId, folder: true, sku: null, label, inputs, outputs: [], failure: null },
    logic: null,
    item: { overrides: {} },
  };
}

export async function prepareLines(
  context: Context,
  request: LineRequest,
): Promise<PreparedLine[]> {
  const { placed, headerValues, headerLogic } = request;
  const reader = new DeclarationReader();
  const skus = placed.flatMap(({ line }) => (line.folder ? [] : (line.sku ?? [])));
  const setups = await setUpProducts(context, { ...request, skus, reader });
  const ofFolders = folderInputs([...setups.values()].map(({ declared }) => declared));
  const handedDown = new Map<string | null, JsonObject>([[null, headerValues]]);

  return placed.map(({ line, folders }) => {
    const folderIds = folders.map(({ lineId }) => lineId);
    const inherited = handedDown.get(line.parentId) ?? {};
    const added = reader.read(headerLogic.inputsFor(line.lineId));
    if (line.folder) {
      handedDown.set(line.lineId, { ...inherited, ...ownValues(line.inputs) });
      return { ...prepareFolder(line, merged(ofFolders, added), inherited), folderIds };
    }
    const setup = setups.get(line.sku ?? '');
    const declared = merged(setup?.declared ?? [], added);
    return { ...prepareProduct(line, setup, declared, inherited), folderIds };
  });
}
