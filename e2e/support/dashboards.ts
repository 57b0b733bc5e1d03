import { commands, type Client, type JsonObject } from '../../src/client/index.ts';

/** Code by element name, or the code with the element's other settings. */
export type Elements = Record<string, string | JsonObject>;

export async function addShownLogic(client: Client, uniqueName: string, elements: Elements) {
  const data = {
    uniqueName,
    formulaNature: 'dashboard',
    elements: Object.entries(elements).map(([elementName, code]) => ({
      elementName,
      hideOnNull: true,
      ...(typeof code === 'string' ? { formulaExpression: code } : code),
    })),
  };
  await client.call(commands.logics.add, { body: { data } });
}

/** Answers with its path. */
export async function addDashboard(client: Client, uniqueName: string, elements: Elements) {
  await addShownLogic(client, uniqueName, elements);
  const data = { uniqueName, label: uniqueName, configuration: { formulaName: uniqueName } };
  await client.call(commands.data.add, { params: { type: 'DB' }, body: { data } });
  return `/dashboards/${uniqueName}`;
}

export const EVERY_INPUT = `
if (!api.isInputGenerationExecution()) return null
def f = api.inputBuilderFactory()
f.createUserEntry('Rate').setFormatType('PERCENT').setTo(0.5).setHelpText('At most half').getInput()
f.createUserEntry('Weight').setValueHint('kg').setValue(2.5).getInput()
f.createIntegerUserEntry('Share').setInputType('range').setFrom(0).setTo(10).setValue(4).getInput()
f.createOptionsEntry('Sizes').setOptions([S: 'Small', L: 'Large']).getInput()
f.createRadioEntry('Basis').setOptions('Net', 'Gross').getInput()
f.createBooleanUserEntry('Rush').getInput()
f.createHiddenEntry('Kept').setValue('as it is').getInput()
f.createRowLayout('When')
  .addInput(f.createDateUserEntry('Day').buildContextParameter())
  .addInput(f.createTimeUserEntry('Time').buildContextParameter())
  .addInput(f.createDateRangeUserEntry('Period').setFlex(2).buildMap())
  .getInput()
f.createProductEntry().getInput()
f.createCustomerEntry().getInput()
f.createAnyUser('Owner').getInput()
f.createVLookup('Markups').getInput()
f.createProductGroupEntry().setLabel('Product group').getInput()
f.createFilterBuilder('Buyers', 'C').getInput()
f.createParsableInputFile('Sheet').getInput()
f.createCollapseLayout('More').setLabel('More terms')
  .addInput(f.createMultiTierEntryInputBuilder('Tiers').buildMap())
  .addInput(f.createInputMatrix('Lines').setColumns('Part', 'Count').setColumnTypes('Option', 'Numeric')
    .setColumnValueOptions([Part: ['Nut', 'Bolt']]).buildMap())
  .addInput(f.createStringUserEntry('Code').setMaxLength(5).buildMap())
  .addInput(f.createTextUserEntry('Note').buildMap())
  .getInput()
f.createConfiguratorInputBuilder('Shipping', 'Delivery', true).getInput()
api.abortCalculation()`;

export const EVERY_RESULT: Elements = {
  Styled: {
    formatType: 'MONEY_JPY',
    formulaExpression: `api.yellowAlert('Close to the floor')
      api.attributedResult(1130).withBackgroundColor('#fde68a').withSuffix('net')`,
  },
  Markup: `'<b>Bold</b><img src=x onerror="document.title=1"><script>document.title=1</script> ' +
    '<a href="javascript:document.title=1">trap</a> <a href="https://example.com/terms">terms</a>'`,
  Parts: `def matrix = api.newMatrix('Part', 'Price', 'State', 'Open')
      .withColumnFormats([Price: FieldFormatType.MONEY_EUR]).withEnableClientFilter(true)
    matrix.addRow('Nut', matrix.styledCell(10.5, 'red', null, 'bold'), matrix.libraryImage('Traffic', 'red'),
      matrix.linkCell('Pump', 'productsPage', 'PU-1001'))
    matrix.addRow('Bolt', 9, matrix.libraryImage('Traffic', 'green'), matrix.cells('Actions',
      matrix.backEndAction('Restock', '/formulamanager.executeformula/OrderParts',
        api.jsonEncode([data: [parts: [[Part: 'Bolt']]]]), 'Bolts are on their way.', null)))
    matrix.addRow('=Washer', 0.0375, null, null)
    matrix.rowSelectionBackEndAction('parts').withLogicName('OrderParts').withColumns('Part')
      .withButtonLabel('Order').withSuccessMessage('The parts are ordered.').withFailureMessage('No order.')
    matrix`,
  Panel: `api.newController().addHTML('<h2>Next</h2><p>Check the markups first.</p>')
    .addButton('Open the customers', AppPages.MD_CUSTOMERS_PAGE)
    .addBackendCall('Reset a password', 'accountmanager.changepassword/1', null)`,
  Level: `def gauge = api.newGauge(); gauge.addSector(5, 'red'); gauge.addSector(null, 'green'); gauge.setValue(8); gauge`,
};
