import {
  isJsonArray,
  isJsonObject,
  parseJson,
  sameValue,
  stringifyJson,
  type Json,
  type JsonObject,
} from '../../protocol/json.ts';
import { SANDBOX_ROW_TYPE } from '../../protocol/shapes/change-request.ts';
import { integer } from '../../protocol/shapes/tolerant.ts';
import type { CommandResponse } from '../http/reply.ts';
import { ended } from '../waiting.ts';
import type { Write } from './batcher.ts';

/** Forgetting a row is safe: at worst its next stale edit is reported as a conflict. */
const REMEMBERED_ROWS = 20_000;

type Send = (write: Write) => Promise<CommandResponse>;

interface Edit {
  body: JsonObject;
  data: JsonObject;
  oldValues: JsonObject;
}

/** Successive edits of a row by this client, with nobody else's in between. */
interface OwnRun {
  fromVersion: number;
  toVersion: number;
  /** What the run has set. */
  values: JsonObject;
}

function objectIn(value: Json | undefined): JsonObject {
  return isJsonObject(value) ? value : {};
}

function versionOf(row: Json | undefined): number | undefined {
  return integer.safeParse(objectIn(row).version ?? null).data;
}

function readEdit(text: string): Edit {
  const body = objectIn(parseJson(text));
  return { body, data: objectIn(body.data), oldValues: objectIn(body.oldValues) };
}

function withVersion({ body, data, oldValues }: Edit, version: number): string {
  return stringifyJson({
    ...body,
    ...('version' in data && { data: { ...data, version } }),
    ...('version' in oldValues && { oldValues: { ...oldValues, version } }),
  });
}

function changesNothing(data: JsonObject, before: JsonObject): boolean {
  return Object.entries(data).every(([field, value]) => {
    if (field === 'typedId' || field === 'version') return true;
    return field in before && sameValue(value, before[field]);
  });
}

/** Each change request and each data source has a row of its own under the same typed id. */
const TYPES_NUMBERED_BY_PLACE = [SANDBOX_ROW_TYPE, 'DMDS', 'DM'];

/** Sends the edits of each row one at a time, each with the version that the last one left. */
export class RowOrder {
  private readonly sendNow: Send;
  private readonly lastEdits = new Map<string, Promise<void>>();
  private readonly runs = new Map<string, OwnRun>();

  constructor(sendNow: Send) {
    this.sendNow = sendNow;
  }

  async send(write: Write): Promise<CommandResponse> {
    const edit = readEdit(write.body);
    const typedId = edit.data.typedId ?? edit.oldValues.typedId;
    if (typeof typedId !== 'string') return this.sendNow(write);

    const place = TYPES_NUMBERED_BY_PLACE.some((code) => typedId.endsWith(`.${code}`))
      ? write.path
      : '';
    // Another user of this client counts as a colleague.
    const row = `${typedId} ${place} ${write.loginName}`;
    const sendEdit = (): Promise<CommandResponse> => this.sendOnTop(row, write, edit);
    const response = this.lastEdits.get(row)?.then(sendEdit) ?? sendEdit();
    const end = ended(response);
    this.lastEdits.set(row, end);
    try {
      return await response;
    } finally {
      if (this.lastEdits.get(row) === end) this.lastEdits.delete(row);
    }
  }

  private async sendOnTop(row: string, write: Write, edit: Edit): Promise<CommandResponse> {
    const readVersion = versionOf(edit.oldValues) ?? versionOf(edit.data);
    if (readVersion === undefined) return this.sendNow(write);

    const run = this.runAround(row, readVersion);
    const body = run.toVersion === readVersion ? write.body : withVersion(edit, run.toVersion);
    const response = await this.sendNow({ ...write, body });

    // An edit that changes nothing may leave the version alone. The next is then a colleague's.
    const step = changesNothing(edit.data, { ...edit.oldValues, ...run.values }) ? 0 : 1;
    const answeredRow = isJsonArray(response.data) ? response.data[0] : response.data;
    this.remember(row, {
      fromVersion: run.fromVersion,
      toVersion: versionOf(answeredRow) ?? run.toVersion + step,
      values: { ...run.values, ...edit.data },
    });
    return response;
  }

  /** The run that `version` is part of, or an empty one that starts there. */
  private runAround(row: string, version: number): OwnRun {
    const run = this.runs.get(row);
    if (run && run.fromVersion <= version && version <= run.toVersion) return run;
    return { fromVersion: version, toVersion: version, values: {} };
  }

  private remember(row: string, run: OwnRun): void {
    this.runs.delete(row);
    this.runs.set(row, run);
    if (this.runs.size <= REMEMBERED_ROWS) return;
    const [oldest = row] = this.runs.keys();
    this.runs.delete(oldest);
  }
}
