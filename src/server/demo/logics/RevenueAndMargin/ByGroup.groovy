return libs.SalesAnalysis.Changes.table('Product group', 'ProductGroup', 'ProductGroup', 50)
