def hours = out.Quotes*.hours.findAll { it != null }
return hours ? hours.sum() / hours.size() : null
