api.product('currency') ?: 'EUR'
