import * as z from 'zod';
import type { Permission } from '../permissions.ts';
import { billNodeSchema, billReferenceSchema, billTotalSchema } from '../shapes/bills.ts';
import { manyOf, pageOf, type Page } from '../shapes/envelope.ts';
import { fetchRequest, type FetchQuery, type FetchRequest } from '../shapes/requests.ts';
import { attributeMetaSchema, partialRowSchema, rowSchema } from '../shapes/rows.ts';
import { idSegment, noBody, noParams, read, type Command, type PathParams } from './command.ts';

/** In place of a SKU or a customer id, stands for all of them. */
export const EVERY_KEY = '*';

export type ListCommand<Row = unknown> = Command<PathParams, FetchQuery, FetchRequest, Page<Row>>;

function list<Row>(
  name: string,
  summary: string,
  row: z.ZodType<Row>,
  access: Permission,
): ListCommand<Row> {
  return read({
    name,
    summary,
    params: noParams,
    request: fetchRequest,
    response: pageOf(row),
    access,
  });
}

const PRODUCT_LIST = 'Products, by their own fields or by `<extension>__<field>`';
const CUSTOMER_LIST = 'Customers, by their own fields or by `<extension>__<field>`';

/** With no id, the bill that is in force today. */
const onBill = {
  params: z.object({ sku: z.string(), bomId: idSegment.optional() }),
  request: noBody,
  access: 'products.view',
} as const;

export const productCommands = {
  fetch: list('productmanager.fetchproducts', PRODUCT_LIST, partialRowSchema, 'products.view'),
  fetchFormulaFiltered: list(
    'productmanager.fetchformulafilteredproducts',
    PRODUCT_LIST,
    partialRowSchema,
    'products.view',
  ),
  fetchExtension: read({
    name: 'productmanager.fetch',
    summary:
      "Rows of one product, or of all with `*`. `table` is an extension's name, or a bill's or a list's id",
    params: z.object({
      key: z.string(),
      type: z.enum([
        'PX',
        'PCOMP',
        'PXREF',
        'PDESC',
        'PBOM',
        'PBOME',
        'PLI',
        'MPLI',
        'PGI',
        'SIMI',
      ]),
      table: z.string().optional(),
    }),
    request: fetchRequest,
    response: pageOf(rowSchema),
    access: 'products.view',
  }),
  fetchExtensionMeta: list(
    'productmanager.fetchpxam',
    'The attributes of product extensions',
    attributeMetaSchema,
    'products.view',
  ),
  fetchCrossReferences: list(
    'productmanager.fetchproductxref',
    'Cross references',
    rowSchema,
    'products.view',
  ),
  fetchCompetition: list(
    'productmanager.fetchproductcompetition',
    "Competitors' prices",
    rowSchema,
    'products.view',
  ),
  fetchBillLines: list(
    'productmanager.fetchproductbom',
    'The lines of bills of materials',
    rowSchema,
    'products.view',
  ),
  billTree: read({
    ...onBill,
    name: 'productmanager.bomtree',
    summary: "A bill of materials with its components' bills, parents first",
    response: manyOf(billNodeSchema),
  }),
  rollUpBill: read({
    ...onBill,
    name: 'productmanager.rollupbom',
    summary: 'How much of each raw material and bought part one unit takes',
    response: manyOf(billTotalSchema),
  }),
  billReferences: read({
    ...onBill,
    name: 'productmanager.bomreferences',
    summary: 'The lines of other bills that name a product as a component',
    response: manyOf(billReferenceSchema),
  }),
};

export const customerCommands = {
  fetch: list('customermanager.fetchcustomers', CUSTOMER_LIST, partialRowSchema, 'customers.view'),
  fetchFormulaFiltered: list(
    'customermanager.fetchformulafilteredcustomers',
    CUSTOMER_LIST,
    partialRowSchema,
    'customers.view',
  ),
  fetchExtension: read({
    name: 'customermanager.fetch',
    summary: "Rows of one customer, or of all with `*`. `table` is an extension's name",
    params: z.object({
      key: z.string(),
      type: z.enum(['CX', 'CDESC']),
      table: z.string().optional(),
    }),
    request: fetchRequest,
    response: pageOf(rowSchema),
    access: 'customers.view',
  }),
  fetchExtensionMeta: list(
    'customermanager.fetchcxam',
    'The attributes of customer extensions',
    attributeMetaSchema,
    'customers.view',
  ),
};
