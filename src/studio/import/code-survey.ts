import type { ElementCode, ElementFindings } from '../../protocol/commands/studio.ts';
import { compareText } from '../project/source.ts';
import type { MissingMember } from '../report.ts';

export type CodeInspector = (elements: ElementCode[]) => Promise<ElementFindings[]>;

/** Gathers what a project's logics use and Pricedesk lacks. */
export class CodeSurvey {
  private readonly inspector: CodeInspector | null;
  private readonly findings: (ElementFindings & { logic: string })[] = [];

  /** With no inspector it finds nothing. */
  constructor(inspector: CodeInspector | null) {
    this.inspector = inspector;
  }

  async inspect(logic: string, elements: ElementCode[]): Promise<ElementFindings[]> {
    const found = (await this.inspector?.(elements)) ?? [];
    this.findings.push(...found.map((findings) => ({ ...findings, logic })));
    return found;
  }

  /** The most used first. */
  missingMembers(): MissingMember[] | null {
    if (!this.inspector) return null;
    const defined = new Set(this.findings.flatMap(({ definedMethods }) => definedMethods));
    const users = new Map<string, Set<string>>();
    for (const { logic, missingMembers, unknownMethods } of this.findings) {
      const methods = unknownMethods.filter((name) => !defined.has(name));
      for (const name of [...missingMembers, ...methods.map((method) => `${method}()`)]) {
        users.set(name, (users.get(name) ?? new Set<string>()).add(logic));
      }
    }
    return [...users]
      .map(([name, logics]) => ({ name, logics: [...logics] }))
      .sort((a, b) => b.logics.length - a.logics.length || compareText(a.name, b.name));
  }
}
