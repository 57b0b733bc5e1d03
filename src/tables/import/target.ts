import type { Target } from '../../files/target.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import type { Table } from '../table.ts';

/** Plain data, which can be sent to a worker. */
export function targetOf({ address, title, fields, businessKey, keyMayRepeat }: Table): Target {
  const isExtension = MASTER_TYPES.some((type) => type.extensionTypeCode === address.typeCode);
  return {
    title,
    fields: fields.map(
      ({ name, title: fieldTitle, label, type, required, mayHoldDays, isCalculated }) => ({
        name,
        title: fieldTitle,
        label,
        type,
        required,
        mayHoldDays,
        // A file needs the key to find its rows, even where only the server sets it.
        isCalculated: isCalculated && !businessKey.includes(name),
      }),
    ),
    businessKey,
    keyMayRepeat,
    extensionName: isExtension ? address.part : undefined,
  };
}
