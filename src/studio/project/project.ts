import type * as z from 'zod';
import { decodeText } from '../../files/decode-text.ts';
import { FileError } from '../../files/file-error.ts';
import { isJsonObject, parseJson, type JsonObject } from '../../protocol/json.ts';
import type { Problem } from '../report.ts';
import { jsonProblem } from './json-problem.ts';
import type { FileSource } from './source.ts';

/** Why an object cannot be imported. The rest of the project can. */
export class ProblemError extends Error {
  override name = 'ProblemError';
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

/** The files of a project, by their paths from where the type folders are. */
export class Project {
  private readonly source: FileSource;
  private readonly locations: ReadonlyMap<string, string>;

  /** `locations` gives each file's path in the source. */
  constructor(source: FileSource, locations: ReadonlyMap<string, string>) {
    this.source = source;
    this.locations = locations;
  }

  get paths(): string[] {
    return [...this.locations.keys()].sort();
  }

  has(path: string): boolean {
    return this.locations.has(path);
  }

  /** The different values that the pattern's first group has among the paths, in order. */
  find(pattern: RegExp): string[] {
    return [...new Set(this.paths.flatMap((path) => pattern.exec(path)?.[1] ?? []))];
  }

  filesIn(folder: string): string[] {
    const isInside = (path: string): boolean =>
      path.startsWith(`${folder}/`) && !path.includes('/', folder.length + 1);
    return [...this.locations.keys()].filter(isInside).sort();
  }

  /** The path that the user knows the file by. */
  locate(path: string): string {
    return this.locations.get(path) ?? path;
  }

  fault(path: string, message: string): ProblemError {
    return new ProblemError({ file: this.locate(path), message });
  }

  async bytes(path: string): Promise<Uint8Array> {
    if (!this.has(path)) throw this.fault(path, 'This file is missing.');
    try {
      return await this.source.read(this.locate(path));
    } catch (error) {
      throw error instanceof FileError ? this.fault(path, error.message) : error;
    }
  }

  async text(path: string): Promise<string> {
    const bytes = await this.bytes(path);
    try {
      return decodeText(bytes, 'utf-8').text;
    } catch {
      throw this.fault(path, 'It is not text in UTF-8. Save it again as such.');
    }
  }

  async json(path: string): Promise<JsonObject> {
    const text = await this.text(path);
    let value;
    try {
      value = parseJson(text);
    } catch {
      throw new ProblemError({ file: this.locate(path), ...jsonProblem(text) });
    }
    if (isJsonObject(value)) return value;
    throw this.fault(path, 'It must hold a JSON object.');
  }

  /** Reads what a file holds by a schema, and blames the file if that does not fit. */
  parse<Shape>(path: string, schema: z.ZodType<Shape>, content: JsonObject): Shape {
    const result = schema.safeParse(content);
    if (result.success) return result.data;
    const reasons = result.error.issues.map(
      (issue) => `${issue.path.join('.')}: ${issue.message}.`,
    );
    throw this.fault(path, reasons.slice(0, 3).join(' '));
  }
}
