/** The two readings of a file: to propose a plan, and to see what a plan makes of its rows. */
import { keepPreviousData, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { FileProfile } from '../../../files/profile-columns.ts';
import { useSession } from '../../../ui/session.ts';
import type { OpenRequest, ReadRequest, ReadSummary } from '../../../ui/transfer/file-tasks.ts';
import { KEPT_AS_IT_IS, type ChosenFile } from '../../../ui/transfer/use-chosen-file.ts';
import { readingOf, type UploadPlan } from './plan.ts';
import { proposePlan, type Surroundings } from './propose.ts';
import { fetchSurroundings } from './surroundings.ts';
import type { Upload } from './use-kept-upload.ts';

export interface Proposal {
  request: OpenRequest;
  profile: FileProfile;
  plan: UploadPlan;
  digest: string;
}

export function useProposal(chosen: ChosenFile): UseQueryResult<Proposal> {
  const session = useSession();
  const { file, fileId, worker, settings } = chosen;
  const { sheetOptions } = settings;

  async function propose(request: OpenRequest): Promise<Proposal> {
    const [profile, digest, around] = await Promise.all([
      worker.run((tasks) => tasks.profile(request)),
      worker.run((tasks) => tasks.digest(request.file)),
      fetchSurroundings(session, request.file.name),
    ]);
    const findKey: Surroundings['findKey'] = (candidates) =>
      worker.run((tasks) => tasks.findKey(request, candidates));
    return { request, profile, digest, plan: await proposePlan(profile, { ...around, findKey }) };
  }

  return useQuery({
    ...KEPT_AS_IT_IS,
    queryKey: [...chosen.queryKey, sheetOptions],
    queryFn: file ? () => propose({ file, fileId, sheetOptions }) : skipToken,
  });
}

export function readRequestOf({ request }: Proposal, { plan, answers }: Upload): ReadRequest {
  const { target, byIndex } = readingOf(plan);
  const choices = { byIndex, answers: new Map(answers) };
  return { ...request, targets: [target], targetIndex: 0, choices };
}

export function useForecast(
  { worker, queryKey }: ChosenFile,
  proposal: Proposal,
  upload: Upload,
): UseQueryResult<ReadSummary> {
  const request = readRequestOf(proposal, upload);
  return useQuery({
    ...KEPT_AS_IT_IS,
    queryKey: [...queryKey, request.sheetOptions, request.targets, upload.answers],
    queryFn: () => worker.run((tasks) => tasks.read(request)),
    placeholderData: keepPreviousData,
  });
}
