// The latest cost in the item's currency that is valid on the target date.
def date = api.targetDate().format('yyyy-MM-dd')
def currency = api.currentItem('currency')
def costs = api.productExtension('ProductCost', Filter.lessOrEqual('ValidFrom', date))
def latest = costs.findAll { (it.attribute3 ?: currency) == currency }.max { it.attribute1 }
if (latest?.attribute2 == null) {
    api.criticalAlert("This product has no cost in ${currency}.")
}
return latest?.attribute2
