return out.Quotes.count { it.stage == 'Waiting for approval' }
