def bridge = libs.SalesAnalysis.Bridge
def products = bridge.products()
return bridge.chart(products, 'Revenue', [Price: bridge.rateEffect(products.pairs, 'Revenue')])
