def bridge = libs.SalesAnalysis.Bridge
def products = bridge.products()
return bridge.chart(products, 'PocketMargin', [
    Price: bridge.rateEffect(products.pairs, 'PocketPrice'),
    Cost : -bridge.rateEffect(products.pairs, 'Cost'),
])
