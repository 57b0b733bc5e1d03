import { commands } from '../../protocol/commands/index.ts';
import { answerPage } from '../analytics/query/handlers.ts';
import { handle } from '../http/handler.ts';
import { runDatamartSql } from './datamart-sql.ts';

export const sqlHandlers = [
  handle(commands.analytics.sqlQuery, (context, { body }) => {
    const { data } = body;
    const request = {
      sql: data.sql,
      sources: Object.entries(data.sources).map(([name, { query }]) => ({ name, query })),
      with: Object.entries(data.with).map(([name, sql]) => ({ name, sql })),
    };
    return answerPage(body, (window) => runDatamartSql(context, request, window));
  }),
];
