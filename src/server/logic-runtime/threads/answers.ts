import { CriteriaError, readCriteria } from '../../../protocol/read-criteria.ts';
import { LogicDataError, type LogicData } from '../contract.ts';
import { unpackObject, type Answer, type Question } from './messages.ts';
import { packJson } from './packed-json.ts';

async function read(question: Question, data: LogicData): Promise<Answer> {
  switch (question.kind) {
    case 'find': {
      const criteria = readCriteria(unpackObject(question.query.criteria));
      return { kind: 'find', rows: packJson(await data.find({ ...question.query, criteria })) };
    }
    case 'count': {
      const criteria = readCriteria(unpackObject(question.query.criteria));
      return { kind: 'count', count: await data.count({ ...question.query, criteria }) };
    }
    case 'fieldNames': {
      const names = await data.fieldNames(question.typeCode, question.table);
      return { kind: 'fieldNames', names };
    }
    case 'lookupTable': {
      const header = await data.lookupTable(question.uniqueName, question.date);
      return { kind: 'lookupTable', header };
    }
    case 'serve': {
      const served = await data.serve(question.name, unpackObject(question.request));
      return { kind: 'serve', answer: packJson(served) };
    }
  }
}

/** A read that the logic got wrong is answered with a refusal. Any other error is thrown. */
export async function answer(question: Question, data: LogicData): Promise<Answer> {
  try {
    return await read(question, data);
  } catch (error) {
    if (!(error instanceof LogicDataError || error instanceof CriteriaError)) throw error;
    return { kind: 'refusal', message: error.message };
  }
}
