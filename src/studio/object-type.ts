import type { ExportRun } from './export/export-run.ts';
import type { ObjectImport } from './import/object-import.ts';
import type { Project } from './project/project.ts';

export interface ProjectObject {
  /** As far as the path tells. */
  name: string;
  /** The file that is blamed when the server refuses the object. */
  file: string;
  /** Compares the object with the stored one, and stores it if the import does. */
  load: (run: ObjectImport) => Promise<void>;
}

/** One type of object as a Studio project holds it. */
export interface ObjectType {
  /** What one object is called. */
  kind: string;
  /** Its folders and files at the top of a project. */
  entries: readonly string[];
  /** The paths that it reads and writes. An export removes no other file. */
  owns: RegExp;
  find: (project: Project) => ProjectObject[];
  export: (run: ExportRun) => Promise<void>;
}
