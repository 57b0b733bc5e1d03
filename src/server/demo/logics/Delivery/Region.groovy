def regions = api.findLookupTableValues('Freight', 'name').collect { it.name }
def entry = api.createConfiguratorEntry()
entry.addParameter(api.inputBuilderFactory()
    .createRadioEntry('Region')
    .setOptions(regions)
    .setValue('Europe')
    .buildContextParameter())
return entry
