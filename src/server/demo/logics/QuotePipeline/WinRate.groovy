def closed = out.Quotes.findAll { it.stage in ['Won', 'Lost'] }
return closed ? closed.count { it.stage == 'Won' } / closed.size() : null
