return out.Quotes.findAll { it.stage in ['Waiting for approval', 'Offered'] }.sum { it.euros } ?: 0
