/** The rules that data sources and datamarts share. */
import { NAME_PATTERN } from '../../../protocol/analytics/collections.ts';
import { quote } from '../../../protocol/fields.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { CollectionField, Definition } from '../../../protocol/shapes/collection.ts';
import { holdsAggregate, isAggregate } from '../../expressions/aggregates.ts';
import { compile } from '../../expressions/compile.ts';
import { fitted } from '../../expressions/operands.ts';
import { ExpressionError, fieldsIn } from '../../expressions/syntax.ts';
import { refuseIfAny, type Problems } from '../../refusal.ts';
import { SYSTEM_FIELDS } from '../../tables/table.ts';
import { isCircular, rowScope, sameName, withExpressionsOf } from './fields.ts';

/** Gathers what is wrong with one definition, under keys such as `Sales.Margin`. */
export class Findings {
  private readonly problems: Problems = {};
  private readonly owner: string;

  constructor({ uniqueName }: Definition) {
    this.owner = uniqueName;
  }

  ofWhole(message: string): void {
    this.problems[this.owner] ??= `${this.owner}: ${message}`;
  }

  ofField({ name }: { name: string }, message: string): void {
    this.problems[`${this.owner}.${name}`] ??= `${this.owner}, field ${name}: ${message}`;
  }

  refuseIfAny(): void {
    refuseIfAny(this.problems);
  }
}

function nameProblem(name: string): string | null {
  if (!NAME_PATTERN.test(name)) {
    return `The name ${quote(name)} must start with a letter and hold only letters, digits and underscores.`;
  }
  const longest = Limits.analyticsNameLength;
  return name.length > longest ? `A name may have at most ${longest} characters.` : null;
}

/** The fields that were given, without those that the server adds, and in one spelling. */
export function givenFields(definition: Definition, findings: Findings): CollectionField[] {
  const ownProblem = nameProblem(definition.uniqueName);
  if (ownProblem) findings.ofWhole(ownProblem);
  const fields = definition.fields.filter(({ system }) => !system);
  if (fields.length > Limits.collectionFields) {
    findings.ofWhole(`It may have at most ${Limits.collectionFields} fields.`);
    findings.refuseIfAny();
  }

  for (const [index, field] of fields.entries()) {
    const problem = nameProblem(field.name);
    if (problem) findings.ofField(field, problem);
    if (SYSTEM_FIELDS.has(field.name)) findings.ofField(field, 'Every row has this field already.');
    if (fields.slice(0, index).some(({ name }) => sameName(name, field.name))) {
      findings.ofField(field, 'Two fields have this name.');
    }
  }
  findings.refuseIfAny();

  return fields.map((field) => {
    // Other servers give every stored field its own name as its expression.
    const expression = field.expression?.trim() ?? '';
    const isCalculated = expression !== '' && expression !== field.name;
    return { ...field, expression: isCalculated ? expression : null, aggregation: false };
  });
}

function checkedCalculation(definition: Definition, field: CollectionField): CollectionField {
  if (field.key) throw new ExpressionError('A key cannot be calculated.');
  if (isCircular(definition, field)) throw new ExpressionError('It is calculated from itself.');
  const expression = withExpressionsOf(definition, { kind: 'field', name: field.name });
  const result = compile(expression, rowScope(definition));
  const type = field.type ?? result.type ?? 'NUMBER';
  fitted({ sql: result.sql, type: result.type }, type, `The type ${type}`);

  const aggregation = holdsAggregate(expression);
  const [loose] = aggregation ? fieldsIn(expression, isAggregate) : [];
  if (loose)
    throw new ExpressionError(`${loose.name} must stand in an aggregate, as the rest does.`);
  return { ...field, type, aggregation, source: null, sourceField: null };
}

/** Gives each calculated field its type, or says what is wrong with its expression. */
export function withCalculations(definition: Definition, findings: Findings): Definition {
  const fields = definition.fields.map((field) => {
    try {
      return field.expression === null ? field : checkedCalculation(definition, field);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      findings.ofField(field, error.message);
      return field;
    }
  });
  return { ...definition, fields };
}
