def grids = api.find('PG', 0, 200, 'label')
def factory = api.inputBuilderFactory()

def gridId = factory.createOptionEntry('Grid')
    .setLabel('Price grid')
    .setOptions(grids.collect { it.id as String })
    .setLabels(grids.collectEntries { [(it.id as String): it.label] })
    .getInput()
def days = factory.createOptionEntry('Days')
    .setLabel('Period')
    .setOptions(['7', '30', '90'])
    .setLabels(['7': 'Last 7 days', '30': 'Last 30 days', '90': 'Last 90 days'])
    .setValue('30')
    .setRequired(true)
    .getInput()

if (api.isInputGenerationExecution()) {
    api.abortCalculation()
}

api.local.grids = gridId ? grids.findAll { (it.id as String) == gridId } : grids
api.local.since = (api.targetDate() - (days as Integer)).format('yyyy-MM-dd')
return null
