// The form is built anew after each change, so a field can depend on an earlier one.
def region = out.Region.getFirstInput().getValue()
def entry = api.createConfiguratorEntry()
entry.setMessage("Delivery takes <b>${api.vLookup('Freight', 'Days', region)} days</b>.")
if (region == 'Europe') {
    entry.addParameter(api.inputBuilderFactory()
        .createBooleanUserEntry('Express')
        .setLabel('Overnight, at three times the charge')
        .buildContextParameter())
}
return entry
