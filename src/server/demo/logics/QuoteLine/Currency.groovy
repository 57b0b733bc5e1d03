input.Currency ?: 'EUR'
