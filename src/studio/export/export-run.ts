import type { Client, JsonObject } from '../../client/index.ts';
import { jsonText } from '../project/json-text.ts';
import type { Skip } from '../report.ts';

/** What the types write during an export. */
export class ExportRun {
  readonly client: Client;
  readonly signal: AbortSignal | undefined;
  readonly files = new Map<string, Uint8Array>();
  readonly skipped: Skip[] = [];
  /** Files and folders that an export says nothing about, so that they stay as they are. */
  readonly kept: string[] = [];

  constructor(client: Client, signal?: AbortSignal) {
    this.client = client;
    this.signal = signal;
  }

  text(path: string, content: string): void {
    this.signal?.throwIfAborted();
    this.files.set(path, new TextEncoder().encode(content));
  }

  json(path: string, content: JsonObject): void {
    this.text(path, jsonText(content));
  }

  skip(file: string, reason: string): void {
    this.skipped.push({ file, reason });
    this.kept.push(file);
  }
}
