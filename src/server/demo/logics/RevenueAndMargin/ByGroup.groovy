return libs.SalesAnalysis.Changes.addTo(api.newMatrix('Product group'), 'ProductGroup', 'ProductGroup')
