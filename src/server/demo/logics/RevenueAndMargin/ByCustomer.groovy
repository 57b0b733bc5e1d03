return libs.SalesAnalysis.Changes.table('Customer', 'CustomerId', 'CustomerName', 50)
