return libs.SalesAnalysis.Changes.addTo(api.newMatrix('Customer'), 'CustomerId', 'CustomerName')
