import type { Json, JsonObject } from '../../../protocol/json.ts';
import type { Context, LogicService } from '../../context.ts';
import type { Service } from '../../logic-runtime/services.ts';
import { validate } from '../../validate.ts';

/** Says how the server answers one of the things that a logic can ask for. */
export function provide<Request extends JsonObject, Answer>(
  service: Service<Request, Answer>,
  answer: (context: Context, request: Request) => Promise<NoInfer<Answer> & Json>,
): [string, LogicService] {
  return [
    service.name,
    (context, request) => answer(context, validate(service.request, request, service.name)),
  ];
}
